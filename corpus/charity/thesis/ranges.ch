% §5.1.6. The translation compares with 6, 2, 7 and 11; the DAG leaves out the comparison with 2.
def band = ..5 => 1 | 7..10 => 2 | 2.. => 3.

list{band} [1, 2, 5, 6, 7, 10, 11]. % expect: [1, 1, 1, 3, 2, 2, 3] : list(int)
