from string import Template


class Percent(Template):
    delimiter = "%"
    idpattern = r"[a-z]+\.[a-z]+"


class Braces(Template):
    pattern = r"<(?:(?P<escaped><)|(?P<named>\w+)>|(?P<braced>(?!))|(?P<invalid>))"


price = Template("$who owes $$${amount}0, $who")
print(price.substitute({"who": "Al", "amount": 1}, amount=2), price.safe_substitute(who="Bo"))
# expect: Al owes $20, Al Bo owes $${amount}0, Bo
print(price.get_identifiers(), price.is_valid(), Template("$ 1").is_valid(), Template("$ 1").safe_substitute())
# expect: ['who', 'amount'] True False $ 1
print(Percent("%a.b%% $c").substitute({"a.b": 1}), Braces("<a> << b").substitute(a=1))  # expect: 1% $c 1 $ b
for text in ("$missing", "a\nb ${c"):
    try:
        Template(text).substitute()
    except (KeyError, ValueError) as error:
        print(repr(error))
# expect: KeyError('missing')
# expect: ValueError('Invalid placeholder in string: line 2, col 3')
