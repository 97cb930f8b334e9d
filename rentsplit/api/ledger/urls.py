"""The routes under a house."""

from . import balances, entries, importing

ROUTES = {
    "expenses/": entries.Expenses,
    "expenses/<int:entry>/": entries.OneExpense,
    "payments/": entries.Payments,
    "payments/<int:entry>/": entries.OnePayment,
    "entries/": entries.Entries,
    "entries.csv": entries.EntriesCsv,
    "entries/<int:entry>/": entries.OneEntry,
    "entries/<int:entry>/undo/": entries.Undo,
    "imports/": importing.Imports,
    "balances/": balances.Balances,
    "balances/reminder/": balances.Reminder,
    "pay-details/": balances.Details,
    "pay-details/code.svg": balances.BankCode,
    "deposit/paid/": balances.DepositTick,
}
