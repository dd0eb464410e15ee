# A tokenizer that walks text by the character, and a stack machine that runs the result.
def tokenize(text):
    tokens, at = [], 0
    while at < len(text):
        char = text[at]
        if char.isdigit():
            start = at
            while at < len(text) and text[at].isdigit():
                at += 1
            tokens.append(("number", int(text[start:at])))
        else:
            if char in "+-*":
                tokens.append(("operator", char))
            at += 1
    return tokens


def evaluate(tokens):
    stack = []
    for kind, value in tokens:
        if kind == "number":
            stack.append(value)
        else:
            right, left = stack.pop(), stack.pop()
            result = left + right if value == "+" else left - right if value == "-" else left * right
            stack.append(result % 1000003)
    return stack.pop()


source = "1 " + " ".join(f"{n * 31 % 977} {'+-*'[n % 3]}" for n in range(20000))
print(sum(evaluate(tokenize(source)) for _ in range(16)))
