(equal? (vector (read) 5) (vector 17 (read)))
(equal? #(1 #(2)) #(1 #(3)))
