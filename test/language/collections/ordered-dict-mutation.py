from collections import OrderedDict

for change in (OrderedDict.move_to_end, OrderedDict.pop, lambda order, key: order.update({key: 0})):
    order = OrderedDict(a=1, b=2, c=3)
    try:
        for key, value in order.items():
            change(order, key)
    except RuntimeError as error:
        print(error)
    print(list(reversed(order.items())))
