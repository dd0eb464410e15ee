from _support import show


class Cat:
    def speak(self):
        return "miaow"


class Dog:
    def speak(self):
        return "woof"


class Pet(Cat):
    pass


class Puppy(Pet):
    pass


pet = Puppy()
for change in [
    lambda: None,
    lambda: setattr(Cat, "speak", lambda self: "purr"),
    lambda: setattr(Pet, "__bases__", (Dog,)),
    lambda: setattr(pet, "__class__", Cat),
    lambda: setattr(pet, "speak", lambda: "own"),
]:
    change()
    print(pet.speak())
print(Puppy.__mro__, Cat.__subclasses__())
show(lambda: setattr(Pet, "__bases__", (Puppy,)), lambda: setattr(int, "x", 1), lambda: setattr(Pet, "__name__", 1))
