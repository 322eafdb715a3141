/* The reference figures for cuts and views. */
#ifndef TABLES_H
#define TABLES_H

#include "support.h"

static inline void release_tables(void *tables)
{
    json_decref(tables);
}

/* A section of reference-tables.json, which lasts until the test ends. */
static inline const json_t *reference_table(const char *section)
{
    json_t *tables = json_load_file(data_path("reference-tables.json"), 0, NULL);
    const json_t *rows = json_object_get(keep(tables, release_tables), section);
    CHECK(json_array_size(rows) > 0, "there is no table %s", section);
    return rows;
}

#endif
