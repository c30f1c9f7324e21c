"""The corners of f-strings in Python 3.12."""

a = f"{x}" f'{x!r:>{width}.{digits}}' F"{{{x}}}" f"" f"{x=}" f"{x = !s:^10}"
b = f"{f"{f"{1 + 1}"}"}" f"{d["key"]}" f"{'\n'.join(lines)}" f"{a != b}"
c = f"{(lambda y: y)(1)}" f"{x[1:2]}" f"{ {1: 2}[1] }" f"{(y := 3)}" f"{x:=10}" f"{x:}"
d = f"\N{DIGIT ONE}{x}" rf"\N{x}" fr'\{x}' f"\\{x}" f"a\"b" Rf"\"{x}\\" f"\{{" f"{x:\N{DIGIT ONE}}"
e = f"""one "two" ""three"" "{x}" ""{y}
{
    z  # a comment with a } and a quote: "
}\
end"""
if e:
    f = f'''it's {x:%H:%M}'{y}''{z}''' + f"{
        x
    }"
    g = f"line \
continued {x}"
