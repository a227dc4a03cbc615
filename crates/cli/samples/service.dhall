-- Dhall has no layout, but a '' literal has a margin.
-- Open "Formatted" and drag the width.
let Protocol = < Http | Https >

let service = \(name : Text) -> \(port : Natural) ->
  { name, protocol = Protocol.Https
  , ports = [ port, port + 1 ]
  , unit = ''
      [Service]
        ExecStart=/usr/bin/${name}
        Environment=HOME=''${STATE}
      ''
  }

in [ service "almanac" 8080, service "ledger" 9090 ]
