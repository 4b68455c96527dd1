      * One payment, by card or from a bank account.
       01  PAYMENT.
           05  PAYER               PIC X(10).
           05  AMOUNT              PIC S9(5)V99 COMP-3.
           05  METHOD              PIC X.
           05  CARD                PIC X(8).
           05  BANK REDEFINES CARD.
               10  BRANCH          PIC 9(4) COMP.
               10  ACCOUNT         PIC 9(11) COMP-3.
           05  INVOICE-COUNT       PIC 9.
           05  INVOICE             PIC X(5) OCCURS 0 TO 3 TIMES
                                   DEPENDING ON INVOICE-COUNT.
