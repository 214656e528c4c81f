export const tableExtensions = ['csv', 'tsv', 'txt', 'dat', 'asc', 'prn', 'xlsx', 'xlsm', 'lvm', 'uff', 'unv']
