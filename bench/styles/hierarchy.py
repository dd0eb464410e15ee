# A class hierarchy: polymorphic calls, super, properties, isinstance and operators.
class Vector:
    __slots__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)

    def __mul__(self, factor):
        return Vector(self.x * factor, self.y * factor)


class Shape:
    made = 0

    def __init__(self, centre):
        self.centre = centre

    @property
    def weight(self):
        return self.area() / 2

    def moment(self):
        return self.centre * self.weight


class Circle(Shape):
    PI = 3.14159

    def __init__(self, centre, radius):
        super().__init__(centre)
        self.radius = radius

    def area(self):
        return Circle.PI * self.radius**2


class Rectangle(Shape):
    def __init__(self, centre, width, height):
        super().__init__(centre)
        self.width, self.height = width, height

    def area(self):
        return self.width * self.height


class Square(Rectangle):
    def __init__(self, centre, side):
        super().__init__(centre, width=side, height=side)


def main():
    total, boxes = Vector(0, 0), 0
    for n in range(130000):
        centre = Vector(n % 13, n % 7 - 3.5)
        for shape in (Circle(centre, n % 5), Rectangle(centre, 2, n % 3), Square(centre, 1.5)):
            total = total + shape.moment()
            if isinstance(shape, Rectangle):
                boxes += 1
    print(round(total.x), round(total.y), boxes)


main()
