{ a   = ''
text ${f
  x}
  more
''
, b =
    ''
            text

            ''
}
