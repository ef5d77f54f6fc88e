const Factor = 2;
