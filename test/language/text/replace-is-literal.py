print("a.b".replace(".", "$&"), "aaa".replace("a", "b", 2), "ab".replace("", "-"), "a*".strip("*^]"))
