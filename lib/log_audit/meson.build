sources += files('log_audit.c')
