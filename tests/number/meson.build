suite += files('number.c')
if have_exact
  suite += files('gmp.c')
endif
