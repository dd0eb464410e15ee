print(__import__("operator").add(1, 1), __import__("collections.abc").__name__)
print(__import__("collections.abc", fromlist=["Sized"]).__name__)
try:
    __import__("nowhere")
except ImportError as error:
    print(error.name)
