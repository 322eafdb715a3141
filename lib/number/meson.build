sources += files('calc.c', 'compare.c', 'decimal.c', 'digits.c', 'number.c', 'rounded.c',
                 'schoolbook.c', 'table.c', 'wide.c')
exact_sources += files('exact_arith.c', 'fast_products.c', 'flint.c', 'fraction.c')
inexact_sources += files('exact_absent.c')
