"""Letter case as Tcl has it: one character for one, whatever its neighbours."""


def lower(text: str) -> str:
    # Python alone gives a final sigma its own form, and a dotted I two characters.
    return (text if text.isascii() else text.replace("Σ", "σ").replace("İ", "i")).lower()


def upper(text: str) -> str:
    changed = text.upper()
    if len(changed) == len(text):
        return changed
    return "".join(char.upper() if len(char.upper()) == 1 else title(char) for char in text)


def title(char: str) -> str:
    changed = char.title()
    return changed if len(changed) == 1 else char
