from abc import ABC, abstractmethod


class Shape(ABC):
    @abstractmethod
    def area(self):
        return 0

    @property
    @abstractmethod
    def name(self): ...


class Half(Shape):
    name = "half"


class Whole(Half):
    def area(self):
        return super().area() + 1


for cls in (Shape, Half, Whole):
    try:
        print(sorted(cls.__abstractmethods__), cls().area())
    except TypeError as error:
        print(str(error)[:37])
