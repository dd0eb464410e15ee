import random


class Fixed(random.Random):
    def random(self):
        return 0.25


print(Fixed().uniform(0, 8), Fixed().randrange(7), Fixed().choices("abcd"))
