from types import ModuleType


class Settings(ModuleType):
    def __init__(self):
        super().__init__("settings", "Holds settings.")
        self.depth = 1


print(Settings(), vars(Settings()), ModuleType("plain"))
