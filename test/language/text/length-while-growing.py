for piece in "x", "я", "😀":
    text = ""
    while len(text) < 200:
        text = piece + text if len(text) % 3 else text + piece + "."
    print(len(text), len(list(text)), text[150], text[-1], text.count(piece))
