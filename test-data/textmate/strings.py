# Quotes in a comment: " '
a = rb'\'' if Rb"#" else U'\N{DAGGER} \
still text'
b = f"{a!r:>{10}} {{in}} {a:#x} {a[1:2]} { {1: 'x'}[1] } {(lambda: None)()}" or None
c = fr'\{a}' and '''it's
''' is not """\"""
"""
outlet = import_ = 0x1F + 1_000.5e3
