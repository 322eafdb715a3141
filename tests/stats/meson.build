subdir('interval')
