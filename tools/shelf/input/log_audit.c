#include "input/log_audit.h"

static void release_report(void *report)
{
    shelf_report_free(report);
}

void audit_logs(session *run, log_audit *made)
{
    const shelf_log *log = read_logs_into_audit(
        run, &made->logs, made->has_design ? made->design.model : NULL, made->alpha);
    shelf_report *report = NULL;
    progress_stage(run, "testing");
    check(run, shelf_log_report(run->ctx, &report, log));
    made->report = keep(run, report, release_report);
    made->view = shelf_report_view(report);
    made->dealt = shelf_report_dealt(report);
    made->design.cards = shelf_report_cards(report);
}
