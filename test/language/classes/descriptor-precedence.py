from _support import show


class Plain:
    def __set_name__(self, owner, name):
        self.name = name

    def __get__(self, instance, owner):
        return self.name, instance is None


class Data(Plain):
    def __set__(self, instance, value):
        print("set", value)


class Owner:
    plain = Plain()
    data = Data()
    fixed = property(lambda self: self.absent)

    def __getattr__(self, name):
        return f"fallback for {name}"


owner = Owner()
owner.plain = owner.data = 1
vars(owner)["data"] = 2
print(owner.plain, owner.data, Owner.plain, owner.fixed)
show(lambda: delattr(owner, "data"), lambda: setattr(owner, "fixed", 1))
