/** An ordinary flowchart: eight nodes, two decisions and a loop. */
export const ORDER = `flowchart LR
  A[Order placed] --> B{Payment accepted?}
  B -->|yes| C{In stock?}
  B -->|card declined| D[Send a reminder]
  D --> B
  C -->|yes| E[Pack and ship]
  C -->|no| F[Order from supplier]
  F --> E
  E --> G[Email the customer] --> H([Done])`;
