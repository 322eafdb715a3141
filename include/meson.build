public_include = include_directories('.')

# A wheel may hold nothing but the Python package.
if get_option('python')
  subdir_done()
endif

install_headers('shelf.h')
install_subdir('shelf', install_dir: get_option('includedir'))
