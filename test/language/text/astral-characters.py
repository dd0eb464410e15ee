text = "a😀b𝄞"
print(len(text), text[1], text[-1], text[1:3], text[::-1], list(text), ord(text[1]), chr(0x1F600))
print(text.find("b"), text.center(6, "😀"), f"{text:.2}|{text:>6}", text.strip("𝄞"), "😀" > "\uffff")
