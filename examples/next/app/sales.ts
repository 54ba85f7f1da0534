export interface Sale {
  region: string;
  product: string;
  amount: number;
}

export const sales: Sale[] = Array.from({ length: 60 }, (_, index) => ({
  region: ['North', 'South', 'West'][index % 3],
  product: ['Tea', 'Coffee', 'Cocoa', 'Mate'][index % 4],
  amount: 10 + ((index * 37) % 90),
}));
