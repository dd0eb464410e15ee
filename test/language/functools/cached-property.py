from functools import cached_property


class Report:
    @cached_property
    def total(self):
        print("computing")
        return 3


report = Report()
print(report.total, report.total, vars(report))
del report.total
print(report.total)
