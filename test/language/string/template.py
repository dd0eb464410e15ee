from string import Template
from _attempt import attempt

letter = Template("$who owes $$${sum}0")
print(letter.substitute({"who": "Al", "sum": 1}, sum=2), letter.safe_substitute(), letter.get_identifiers())
attempt(lambda: letter.substitute(who=1), lambda: Template("a\nb $ c").substitute())
