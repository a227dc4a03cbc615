-- A service and its banner. {- This does not open a comment. -}
let Port = < Http | Custom : Natural >

let base = ./defaults/"base -- image.dhall" ? https://example.com/it's--here

in  \(`service name` : Text) ->
      { port = Port.Custom 8080
      , banner = ''
        Welcome to ${`service name`}.
          Costs ''${nothing}.
        ''
      }
