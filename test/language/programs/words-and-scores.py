import io, string, sys, itertools, copy
from collections import Counter, defaultdict, OrderedDict, namedtuple
from contextlib import ExitStack, closing, suppress, ContextDecorator, redirect_stderr

TEXT = """It was the best of times, it was the worst of times,
it was the age of wisdom, it was the age of foolishness"""
CSV = "name,team,score\nAda,red,91\nBo,blue,78\nCy,red,x\nDi,blue,85\n"


class LRU(OrderedDict):
    def __init__(self, capacity=2, /, *args, **kwds):
        self.capacity = capacity
        super().__init__(*args, **kwds)

    def __getitem__(self, key):
        value = super().__getitem__(key)
        self.move_to_end(key)
        return value

    def __setitem__(self, key, value):
        super().__setitem__(key, value)
        self.move_to_end(key)
        if len(self) > self.capacity:
            del self[next(iter(self))]


class section(ContextDecorator):
    def __init__(self, title):
        self.title = title

    def __enter__(self):
        sys.stdout.write(f"{self.title:=^30}\n")
        return self

    def __exit__(self, *exc):
        sys.stdout.flush()
        return False


def tree():
    return defaultdict(tree)


def plain(node):
    return {key: plain(child) for key, child in node.items()}


@section("words")
def count_words():
    words = TEXT.lower().translate(str.maketrans("", "", string.punctuation)).split()
    counts = Counter(words)
    for word, count in counts.most_common(4):
        print(f"{word:<8}{'*' * count}")
    print(Counter(zip(words, words[1:])).most_common(2), counts.most_common()[:-3:-1])
    print(Counter(map(len, words)), sum(counts.values()), max(counts, key=counts.get))
    print(Counter("listen") == Counter("silent"), not Counter("aab") - Counter("baaa"), counts.keys() & {"it"})
    print(sum((Counter(w) for w in words[:3]), Counter()), dict(Counter(a=1)), Counter({1: 2}).items())
    trie = tree()
    for word in ("was", "wis", "wo"):
        node = trie
        for letter in word:
            node = node[letter]
    print(plain(trie), plain(copy.deepcopy(trie)) == plain(trie))


count_words()
with section("scores"), ExitStack() as stack:
    source = stack.enter_context(closing(io.StringIO(CSV)))
    errors = stack.enter_context(redirect_stderr(io.StringIO()))
    Row = namedtuple("Row", next(source).strip().split(","))
    rows = []
    for line in source:
        row = Row._make(line.rstrip("\n").split(","))
        with suppress(ValueError):
            rows.append(row._replace(score=int(row.score)))
            continue
        print("bad row:", row, file=sys.stderr)
    for team, members in itertools.groupby(sorted(rows, key=lambda r: r.team), lambda r: r.team):
        print(team, ["{name}={score}".format(**m._asdict()) for m in members], "%s %s %d" % rows[0])
print(source.closed, repr(errors.getvalue()))
cache = LRU(2)
cache["a"], cache["b"] = 1, 2
cache["a"]
cache["c"] = 3
print(list(cache.items()), list(reversed(cache)), dict(cache), cache.get("b"), {**cache})
print(list(OrderedDict(sorted({"b": 1, "a": 2}.items())).values()), cache.popitem(last=False))
print("{x} {y}".format_map(defaultdict(str, x=1)), "%(a)s" % Counter("aa"))
sys.stdin = io.StringIO("3\n1 2 3\nrest\n")
n = int(input())
print(n, list(map(int, sys.stdin.readline().split())), sys.stdin.read().split())
