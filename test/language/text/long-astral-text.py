text = "a😀 é𝄞" * 30
print(text[3:9], text[-4:], text[149:400], repr(text[9:3]), repr(text[150:]), f"{text:.160}" == text)
print(text.find("é", 100), text.rfind("😀", 0, 50), text.count("𝄞", 7), text.strip("a𝄞")[:2], text.endswith("a", 0, 6))
