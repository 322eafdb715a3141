/* The cards of a deck, and a hash table that finds each by its key. */
#include "log/cards.h"

static uint64_t scrambled(uint64_t key)
{
    key = (key ^ key >> 31) * UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ key >> 29) * UINT64_C(0xBF58476D1CE4E5B9);
    return key ^ key >> 32;
}

uint64_t shf_signature(const shf_key *keys, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += scrambled(keys[i]);
    }
    return sum;
}

/* The slot that holds this key's kind, or else the empty one where it belongs. */
static uint32_t slot_of(const shf_pack *pack, shf_key key)
{
    uint32_t slot = (uint32_t)scrambled(key) & pack->slot_mask;
    while (pack->slots[slot] != 0 && pack->keys[pack->slots[slot]] != key) {
        slot = (slot + 1) & pack->slot_mask;
    }
    return slot;
}

uint32_t shf_pack_find(const shf_pack *pack, shf_key key)
{
    return pack->slots[slot_of(pack, key)];
}

static void add_card(shf_pack *pack, shf_key key)
{
    uint32_t *kind = &pack->slots[slot_of(pack, key)];
    if (*kind == 0) {
        *kind = ++pack->kinds;
        pack->keys[*kind] = key;
    }
    pack->copies[*kind]++;
    pack->order[pack->cards++] = *kind;
    if (shf_family_of(key) != pack->family) {
        pack->family = SHF_WORDS;
    }
}

shelf_status shf_pack_new(shelf_ctx *ctx, shf_pack **pack, const shf_key *keys, size_t count)
{
    size_t slots = 4;
    while (slots < 2 * count) {
        slots *= 2;
    }
    const size_t entries = count + 2;
    const size_t head = (sizeof(shf_pack) + sizeof(shf_key) - 1) / sizeof(shf_key);
    const size_t size = (head + entries) * sizeof(shf_key) + entries * sizeof(shf_name) +
                        (2 * entries + slots) * sizeof(uint32_t);
    SHF_TRY(shf_afford(ctx, "reading the log", (double)size, 0));
    void *block = shf_alloc(ctx, size, 1);
    if (block == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_pack *made = block;
    made->keys = (shf_key *)block + head;
    made->copies = (int32_t *)(made->keys + entries);
    made->order = (uint32_t *)(made->copies + entries);
    made->slots = made->order + entries;
    made->names = (shf_name *)(made->slots + slots);
    made->slot_mask = (uint32_t)slots - 1;
    made->family = SHF_MIN(shf_family_of(keys[0]), SHF_WORDS);
    for (size_t i = 0; i < count; i++) {
        add_card(made, keys[i]);
    }
    *pack = made;
    return SHELF_OK;
}
