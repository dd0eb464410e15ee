# Lists of dicts: sorting by key, grouping, zip, enumerate and percent formatting.
def main():
    seed = 12345
    people = []
    for number in range(60000):
        seed = (seed * 1103515245 + 12345) % 2147483648
        people.append({"name": "p%05d" % (seed % 99991), "age": seed % 80, "score": seed % 1000 / 10})
    size = 0
    for field in ["age", "score", "name"]:
        ranked = sorted(people, key=lambda person: (person[field], person["name"]))
        groups = {}
        for rank, person in enumerate(ranked):
            groups.setdefault(person["age"] // 10, []).append(rank)
        size += sum(abs(a["age"] - b["age"]) for a, b in zip(ranked, ranked[1:]))
        size += len("\n".join("{name:>8} {score:5.1f}".format(**person) for person in ranked))
        size += sum(map(len, groups.values()))
    print(size)


main()
