/* Forms that are known and not read, so that a refusal can name them. */
#ifndef SHF_LOG_DETECT_UNREAD_FORMS_H
#define SHF_LOG_DETECT_UNREAD_FORMS_H

#include "log/format/format.h"

/* For a sample with no good deck. Refuses it if it is in such a form. */
shelf_status shf_refuse_unread_form(shelf_ctx *ctx, const shf_log_sample *sample);

#endif
