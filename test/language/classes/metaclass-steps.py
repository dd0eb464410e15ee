class Meta(type):
    @classmethod
    def __prepare__(mcs, name, bases, **options):
        print("prepare", name, options)
        return {"given": 1}

    def __new__(mcs, name, bases, namespace, **options):
        print("new", name, [key for key in namespace if not key.startswith("_")])
        return super().__new__(mcs, name, bases, namespace, **options)

    def __init__(cls, *args, **options):
        print("init", cls.__name__)

    def __call__(cls):
        print("call")
        return super().__call__()

    def __len__(cls):
        return cls.given


class Base(metaclass=Meta):
    def __init_subclass__(cls, **options):
        print("subclass", cls.__name__, options)


class Child(Base, size=2):
    doubled = given * 2


type("Made", (Base,), {})
print(Child().doubled, len(Child), type(Child))
