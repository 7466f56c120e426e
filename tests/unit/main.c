#include "suite.h"

int main(int argc, char **argv)
{
	if (argc > 1)
		cmocka_set_test_filter(argv[1]);
	return base_tests() + sampling_tests() + checker_tests() + instrument_tests() + judge_tests() +
		       report_tests() + store_tests() + vision_tests() !=
	       0;
}
