suite += files('log_audit.c')
