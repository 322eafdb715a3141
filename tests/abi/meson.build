# 1.0/ holds that release's headers, examples and their output, unchanged. Programs that see only
# those headers must work with today's library.
headers_of_1_0 = declare_dependency(link_with: libshelf, include_directories: '1.0/include')

foreach name : ['audit_in_a_test', 'deal', 'design_check', 'firmware', 'first', 'paper_tables']
  source = '1.0/examples' / name
  program = executable(name + '_1_0', source + '.c', dependencies: [headers_of_1_0, libm])
  # An audit's sentences may change, so that example is held to its verdicts, which are its status.
  if name == 'audit_in_a_test'
    test(name + '_1_0', program, suite: 'abi', timeout: 120)
  else
    test(name + '_1_0', check_output, args: [files(source + '.out'), program], suite: 'abi',
      timeout: 120)
  endif
endforeach
