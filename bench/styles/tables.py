# Dynamic programming over nested lists, with min, max and characters of text.
def distance(a, b):
    table = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]
    for i in range(len(a) + 1):
        for j in range(len(b) + 1):
            if i == 0 or j == 0:
                table[i][j] = i + j
            elif a[i - 1] == b[j - 1]:
                table[i][j] = table[i - 1][j - 1]
            else:
                table[i][j] = 1 + min(table[i - 1][j], table[i][j - 1], table[i - 1][j - 1])
    return table[-1][-1]


def knapsack(goods, room):
    best = [0] * (room + 1)
    for weight, worth in goods:
        for free in range(room, weight - 1, -1):
            best[free] = max(best[free], best[free - weight] + worth)
    return best[room]


first = "".join(chr(97 + n * n % 23) for n in range(1100))
second = "".join(chr(97 + n * 7 % 19) for n in range(1100))
print(distance(first, second), knapsack([(n % 37 + 1, n * n % 101) for n in range(300)], 5000))
