// An invented shop: customers, their orders, the items of each order, and the products.
import { csv, dayAfter, random, round } from './tools.js';

const CATEGORIES = { Tea: [9, 120], Coffee: [14, 400], Teaware: [32, 600], Brewers: [70, 1400] };

export function shop() {
  const { next, normal, weighted, below } = random(7);
  const products = Array.from({ length: 80 }, (_, index) => {
    const [category, [price, grams]] = Object.entries(CATEGORIES)[index % 4];
    const size = normal(0, 0.35);
    return {
      id: index + 1,
      name: `${category} no. ${(index >> 2) + 1}`,
      category,
      list_price: round(price * Math.exp(size), 2),
      grams: round(grams * Math.exp(size + normal(0, 0.2))),
    };
  });
  const customers = Array.from({ length: 900 }, (_, index) => ({
    id: index + 1,
    country: weighted({ Germany: 36, France: 26, Netherlands: 20, Poland: 18 }),
    segment: weighted({ Home: 70, Office: 20, Café: 10 }),
    age: Math.max(18, round(normal(43, 13))),
  }));
  const orders = [];
  const items = [];
  for (const customer of customers) {
    while (next() < 0.75) {
      const channel = weighted({ Web: 55, App: customer.age < 40 ? 50 : 15, Phone: 8 });
      const order = {
        id: orders.length + 1,
        customer_id: customer.id,
        date: dayAfter('2024-01-01', Math.floor(731 * next() ** 0.8)),
        channel,
        delivery_days: 1 + below(3) + below(4),
      };
      orders.push(order);
      for (let line = 1; line === 1 || next() < 0.55; line++) {
        const product = products[Math.floor(80 * next() ** 1.4)];
        const quantity = 1 + below({ Home: 2, Office: 5, Café: 9 }[customer.segment]);
        const price = round(product.list_price * (1 - Math.min(0.3, 0.02 * quantity + 0.12 * next())), 2);
        items.push({
          order_id: order.id,
          line,
          product_id: product.id,
          quantity,
          price,
          amount: round(price * quantity, 2),
        });
      }
    }
  }
  return Object.fromEntries(
    Object.entries({ customers, orders, items, products }).map(([name, rows]) => [`${name}.csv`, csv(rows)]),
  );
}
