suite += files('number.c', 'products.c')
if have_exact
  suite += files('gmp.c')
endif
