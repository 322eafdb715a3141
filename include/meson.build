public_include = include_directories('.')

install_headers('shelf.h')
install_subdir('shelf', install_dir: get_option('includedir'))
