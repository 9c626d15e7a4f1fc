# A power of 50,098 digits.
puts [expr {3**105000}]
