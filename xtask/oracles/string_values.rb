# Prints the value of each Ruby file as a line of JSON, or `null` for an error.
#
# usage: ruby string_values.rb FILE...
require "json"

ARGV.each do |file|
  puts JSON.generate(eval(File.binread(file).force_encoding("UTF-8")))
rescue SyntaxError, StandardError
  puts "null"
end
