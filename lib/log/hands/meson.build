sources += files(
  'any_order.c',
  'deals.c',
  'hands.c',
  'known_orders.c',
  'missed_hands.c',
  'orders.c',
  'some_rows.c',
)
