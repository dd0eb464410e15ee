from string import Template
from _support import show

letter = Template("$who owes $$${sum}0")
print(letter.substitute({"who": "Al", "sum": 1}, sum=2), letter.safe_substitute(), letter.get_identifiers())
show(lambda: letter.substitute(who=1), lambda: Template("a\nb $ c").substitute())
