import string
from collections import Counter, OrderedDict, namedtuple
from itertools import groupby, islice, pairwise
from operator import attrgetter, itemgetter

TEXT = """The ferry left at dawn, and the town was still asleep. Nobody saw the ferry go;
nobody, that is, but the baker -- who was always up -- and the baker's naïve cat.
Was it a cat I saw? The cat saw the ferry, and the ferry was gone."""

Stat = namedtuple("Stat", "word count first")
words = TEXT.casefold().translate(str.maketrans("", "", string.punctuation)).split()
counts = Counter(words)
stats = [Stat(word, n, words.index(word)) for word, n in counts.items()]


def wrap(words, width):
    line = []
    for word in words:
        if len(" ".join(line + [word])) > width:
            yield line
            line = []
        line.append(word)
    yield line


def justify(line, width):
    gaps = len(line) - 1 or 1
    spaces, extra = divmod(width - sum(map(len, line)), gaps)
    return "".join(word + " " * (spaces + (i < extra)) for i, word in enumerate(line)).rstrip()


def caesar(text, shift):
    lower, upper = string.ascii_lowercase, string.ascii_uppercase
    table = {ord(c): letters[(i + shift) % 26] for letters in (lower, upper) for i, c in enumerate(letters)}
    return text.translate(table)


for rank, (word, n) in enumerate(counts.most_common(5), start=1):
    print("{0}. {word:.<10}{1:3d} {2:6.1%} {bar}".format(rank, n, n / len(words), word=word, bar="█" * n))
stats.sort(key=attrgetter("word"))
stats.sort(key=attrgetter("count"), reverse=True)
print(stats[0], stats[-1]._asdict())
for length, group in groupby(sorted(counts, key=len), key=len):
    print(length, *islice(group, 4), sep="\t")
anagrams = OrderedDict()
for word in counts:
    anagrams.setdefault("".join(sorted(word)), []).append(word)
print([group for group in anagrams.values() if group[1:]])
print(sorted(Counter(pairwise(words)).items(), key=itemgetter(1))[-2:])
for line in islice(wrap(TEXT.split(), 32), 4):
    print(f"|{justify(line, 32)}|")
secret = caesar(TEXT.splitlines()[-1], 11)
best = max(range(26), key=lambda shift: sum(map(caesar(secret, -shift).count, "etas")))
print(secret[:24], best, ascii(words[23:26]), len(TEXT.encode()) - len(TEXT))
