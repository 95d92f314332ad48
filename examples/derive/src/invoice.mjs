/**
 * @typedef {Object} Order
 * @property {string} customer
 * @property {{ price: number, count: number }[]} items
 */

/**
 * @param {Order} order
 * @param {Object} [options]
 * @param {'EUR'|'USD'} [options.currency]
 */
export function invoice(order, { currency = 'EUR' } = {}) {
  const total = order.items.reduce((sum, { price, count }) => sum + price * count, 0);
  return `${order.customer} owes ${total} ${currency}`;
}
