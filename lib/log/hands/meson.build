sources += files(
  'any_order.c',
  'deals.c',
  'hands.c',
  'known_orders.c',
)
