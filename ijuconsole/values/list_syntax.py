"""How Tcl writes a list as text, and reads it back."""


def format_list(elements: list[str]) -> str:
    return " ".join(e if e and " " not in e else "{" + e + "}" for e in elements)


def parse_list(text: str) -> list[str]:
    return text.split()
