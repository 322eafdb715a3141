# Each operating system has one file, which defines what system.h declares.
system_files = {'linux': 'linux.c', 'android': 'linux.c'}
if host_machine.system() not in system_files
  error('lib/platform has no file for ' + host_machine.system())
endif
sources += files('cpu.c', 'float_env.c', 'sodium_start.c', system_files[host_machine.system()])
